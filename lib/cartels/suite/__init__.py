"""Running the notebooks: parameter files, papermill, sweeps, the site and the command line."""
