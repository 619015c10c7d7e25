"""Problems as papers, worked solutions and feedback sheets, in HTML and PDF."""
