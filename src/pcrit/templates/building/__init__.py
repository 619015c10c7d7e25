"""From a template file to a Template, with every name and dimension checked."""
