"""All that a server with LTI adds."""

from pcrit.web.lti import launch_pages, lms_screen, picker_pages, registration_page

ROUTERS = tuple(module.router for module in (launch_pages, picker_pages, registration_page, lms_screen))
