"""The tool side of LTI 1.3 Advantage. It needs the `lti` extra."""
