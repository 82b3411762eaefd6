name: mechcalc
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python>=3.11
  - alembic>=1.13
  - babel>=2.14
  - beautifulsoup4>=4.13
  - comm>=0.2
  - filelock>=3.13
  - ipywidgets>=8.1.5
  - jinja2>=3.1
  - json5>=0.9
  - jupyterlab>=4.6
  - latex2mathml>=3.77
  - matplotlib-base>=3.9
  - pillow>=10
  - mistune>=3.0.2
  - nbconvert>=7.16
  - nbgrader>=0.9.5,<0.10
  - numpy>=2.0
  - openpyxl>=3.1.5
  - pint>=0.24.4
  - psutil>=6.0
  - sqlalchemy>=2.0
  - tomlkit>=0.13
  - tqdm>=4.66
  - voila>=0.5.8
  # Reports and drawings.
  - ezdxf>=1.4
  - pandoc
  - pypandoc>=1.15
  - typst-py>=0.13
  - pip
  - pip:
      - jupyterlab-language-pack-id-ID>=4.5.post0
      - --editable .
