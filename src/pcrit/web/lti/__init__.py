"""The pages that an LMS launches. They need the `lti` extra."""
