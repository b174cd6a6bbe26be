"""What leaves the application: the profile as a document, and the workbook."""
