// Sorts the table of rules by the heading that is clicked, or on which Enter is pressed.
"use strict";
const headings = [...document.querySelectorAll(".rules th")];
const rows = document.querySelector(".rules tbody");

function sortBy(heading) {
  const isNumber = heading.classList.contains("number");
  const before = heading.getAttribute("aria-sort");
  const descending = before ? before === "ascending" : isNumber && heading.cellIndex > 0;
  const keyed = [...rows.rows].map((row) => {
    const text = row.cells[heading.cellIndex].textContent;
    return { row, key: isNumber ? parseFloat(text) : text };
  });
  keyed.sort((a, b) => ((a.key > b.key) - (a.key < b.key)) * (descending ? -1 : 1));
  rows.replaceChildren();
  for (const { row } of keyed) rows.append(row);
  for (const other of headings) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", descending ? "descending" : "ascending");
}

for (const heading of headings) {
  heading.tabIndex = 0;
  heading.addEventListener("click", () => sortBy(heading));
  heading.addEventListener("keydown", (event) => event.key === "Enter" && sortBy(heading));
}
// The page comes sorted by LUTs.
headings[1].setAttribute("aria-sort", "descending");
