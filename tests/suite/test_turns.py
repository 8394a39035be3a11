from cartels.suite.turns import Turns


def test_papers_are_kept_apart_while_they_can_be_and_the_short_ones_come_last():
    turns = Turns(["a/explore", "a/one", "a/two", "a/three", "b/explore", "b/one", "b/two"])

    def run():
        with turns.take() as name:
            return name

    with turns.take() as slow:
        beside = [run() for _ in range(6)]
    assert slow == "a/one"
    assert beside == ["b/one", "b/two", "a/two", "a/three", "b/explore", "a/explore"]
