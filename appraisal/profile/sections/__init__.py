"""The sections of a profile. Each is a document of inputs, edited by the derived form."""
