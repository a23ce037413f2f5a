// The page is complete without this: it adds the dark theme and the matrix's filter.

const [theme, filter, problemsOnly] = ["theme", "filter", "problems-only"].map(id => document.getElementById(id));
const classes = document.documentElement.classList;

function useDark(dark) {
  classes.toggle("dark", dark);
  theme.textContent = dark ? "Light" : "Dark";
}

function narrow() {
  const wanted = filter.value.trim().toLowerCase();
  for (const row of document.querySelectorAll("#matrix tbody tr")) {
    const named = row.cells[0].textContent.toLowerCase().includes(wanted);
    row.hidden = !named || (problemsOnly.checked && row.classList.contains("clean"));
  }
}

const preference = matchMedia("(prefers-color-scheme: dark)");
preference.addEventListener("change", () => useDark(preference.matches));
theme.addEventListener("click", () => useDark(!classes.contains("dark")));
for (const control of [filter, problemsOnly]) control.addEventListener("input", narrow);
addEventListener("pageshow", narrow); // the Back button restores the controls
useDark(preference.matches);
classes.add("live");
