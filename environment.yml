# conda env create -f environment.yml && conda activate cartels
name: cartels
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python>=3.11
  - jupyterlab>=4.2
  - quarto>=1.5
  - arviz-stats>=0.7
  - click>=8.2
  - docstring_parser>=0.16
  - filelock>=3.14
  - ipykernel>=6.29
  - ipython>=8.18
  - jinja2>=3.1
  - joblib>=1.4
  - jupyter_client>=8.6
  - markupsafe>=2.1
  - matplotlib-base>=3.10
  - nbclient>=0.10
  - nbformat>=5.10
  - numba>=0.61
  - numpy>=2.1
  - openpyxl>=3.1
  - pandas>=2.2.2
  - papermill>=2.6
  - pillow>=11
  - platformdirs>=4
  - pydantic>=2.10
  - rich>=13.9
  - ruamel.yaml>=0.18
  - scipy>=1.14
  - seaborn-base>=0.13.2
  - statsmodels>=0.14.4
  - distributed>=2025.1
  - pip
  - pip:
      - pypandoc-binary>=1.15
      - -e .
