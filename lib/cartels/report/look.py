"""The look of outputs where there is no style sheet of ours: in JupyterLab and on GitHub.

Lab strips <style> from a notebook that is not trusted, but keeps plain `style` attributes. GitHub
strips those too, so line breaks, bold type and quotations carry the structure. Text takes the
theme's colour, and each badge brings both of its own. The site takes all this off again.
"""

import re

BADGE = "padding:1px 6px;border-radius:4px;white-space:nowrap"
BADGES = {  # as in site.css
    "reproduced|passes": "color:#fff;background-color:#0072b2",
    "reproduced-under-a-reading": "color:#08344d;background-color:#b5ddf5",
    "partly-reproduced": "color:#4a3300;background-color:#f8d98b",
    "not-reproduced|fails": "color:#fff;background-color:#b84f00",
    "[a-z-]+": "color:#3d434b;background-color:#e6e8eb",
}
NOTICE = (
    "margin:4px 0;padding:6px 12px;"
    "border-left:4px solid #e69f00;background-color:rgba(230,159,0,0.15)"
)
STYLES = {
    '<table class="data"': "margin-left:0;table-layout:auto",
    '<table class="checks[a-z ]*"': "margin-left:0;table-layout:auto;width:100%;max-width:900px",
    '<t[hd](?: class="text")?(?=>)': "text-align:left",
    '<t[hd] class="label"': "text-align:left;white-space:nowrap",
    "<small": "font-size:90%;opacity:0.8",
    "<summary": "cursor:pointer",
    **{f'<span class="verdict (?:{kind})"(?=>)': f"{BADGE};{ink}" for kind, ink in BADGES.items()},
}
WRAPPER = '<div class="mathjax_ignore">'  # a user's dollar signs are not maths


def dressed(html: str) -> str:
    """HTML from `markup`, fit to stand alone."""
    html = re.sub(r"(?<!<p>)<small>", "<br><small>", html)
    html = re.sub(r'(<span class="verdict [^>]*>)([^<]*)', r"\1<b>\2</b>", html)
    html = re.sub(
        r'(?s)<p class="notice">(.*?)</p>',
        rf'<blockquote class="notice" style="{NOTICE}">\1</blockquote>',
        html,
    )
    for start, style in STYLES.items():
        html = re.sub(start, rf'\g<0> style="{style}"', html)
    return f"{WRAPPER}{html}</div>"


def undressed(html: str) -> str:
    """What `dressed` was given. Any other HTML comes back as it is."""
    if not (whole := re.fullmatch(f"(?s){WRAPPER}(.*)</div>", html)):
        return html
    html = re.sub(' style="[^"]*"|<br>|</?b>', "", whole[1])
    return re.sub("<(/?)blockquote", r"<\1p", html)


def dressed_prose(markdown: str) -> str:
    """Lab finds maths even between the dollars of `literal` text, but never across elements."""
    pattern = "(<span [^>]*>)|&#36;|&#92;"
    return re.sub(pattern, lambda found: found[1] or f"<span>{found[0]}</span>", markdown)


def undressed_prose(markdown: str) -> str:
    return re.sub("<span>(&#36;|&#92;)</span>", r"\1", markdown)
