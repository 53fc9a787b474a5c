// A text area with line numbers, for when the full editor is not in the build or cannot be fetched.

(() => {
  /** @type {typeof pickdom_plain_editor} */
  function createEditor(parent, { label, readOnly, onChange }, excuse) {
    const gutter = Object.assign(document.createElement("pre"), { ariaHidden: "true" });
    const area = Object.assign(document.createElement("textarea"), { wrap: "off", spellcheck: false, readOnly });
    area.setAttribute("aria-label", label);
    area.setAttribute("autocapitalize", "off");
    const row = Object.assign(document.createElement("div"), { className: "plain-editor" });
    row.append(gutter, area);
    const notice = Object.assign(document.createElement("p"), { className: "notice" });
    notice.textContent = `This is the plain editor. ${excuse}`;
    parent.append(row, notice);

    let faultyLine = 0;
    function drawNumbers() {
      const numbers = area.value.split("\n").map((_, index) => `${index + 1}\n`);
      const marked = Math.min(faultyLine, numbers.length);
      if (marked === 0) return gutter.replaceChildren(numbers.join(""));
      const mark = Object.assign(document.createElement("mark"), { textContent: numbers[marked - 1] });
      gutter.replaceChildren(numbers.slice(0, marked - 1).join(""), mark, numbers.slice(marked).join(""));
    }
    area.addEventListener("input", () => {
      drawNumbers();
      onChange(area.value);
    });
    area.addEventListener("scroll", () => {
      gutter.scrollTop = area.scrollTop;
    });

    return {
      setText(text) {
        area.value = text;
        area.setSelectionRange(0, 0);
        drawNumbers();
      },
      markFault(line) {
        faultyLine = line;
        drawNumbers();
      },
      markAtWork() {},
      goTo(line, column) {
        const lines = area.value.split("\n");
        const characters = [...(lines[line - 1] ?? "")];
        const start = lines.slice(0, line - 1).reduce((length, text) => length + text.length + 1, 0);
        const from = start + characters.slice(0, Math.max(column - 1, 0)).join("").length;
        area.focus();
        area.setSelectionRange(from, from + (column === 0 ? characters.join("").length : 1));
        area.scrollTop = ((line - 4) * area.scrollHeight) / lines.length;
      },
      focus: () => area.focus(),
      destroy: () => parent.replaceChildren(),
    };
  }

  Object.assign(globalThis, { pickdom_plain_editor: createEditor });
})();
