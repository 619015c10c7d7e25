// A problem's working in a quiz, which is saved just as an answer is.
"use strict";

const MOST_UNANSWERED = 40;

class BoxOfWorking extends Box {
  constructor(ask) {
    super(ask);
    this.inputs = all("textarea", ask);
  }

  get text() {
    return this.ask.querySelector("textarea").value;
  }

  set text(text) {
    this.inputs[0].value = text;
    this.readBack();
  }

  get cameEdited() {
    return this.was.value === "\n" || this.text !== this.inputs[0].defaultValue;
  }

  edited() {
    super.edited();
    // A long spell offline would fill the browser's storage. To forget a request costs at most a question.
    this.unanswered.splice(MOST_UNANSWERED / 2, this.unanswered.length - MOST_UNANSWERED);
  }

  offer(held) {
    super.offer(held);
    this.ask.querySelector(".choice b").textContent = "This working has two versions. Which should count?";
  }
}
