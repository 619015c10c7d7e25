// The last steps of deep linking and of registration, which hand back to the LMS.
"use strict";

document.querySelector("form[data-send-at-once]")?.submit();
for (const button of document.querySelectorAll("[data-tell-lms]")) {
  // The message holds nothing secret.
  button.addEventListener("click", () => (window.opener ?? window.parent).postMessage({ subject: button.dataset.tellLms }, "*"));
  if ("atOnce" in button.dataset) button.click();
}
