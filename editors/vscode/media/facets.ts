import type { Choices, Facet } from "../src/protocol";

/** A selector for each facet. A choice that the file no longer has stays listed, so that it can be left. */
export function showFacets(holder: HTMLElement, facets: Facet[], chosen: Choices, choose: (choices: Choices) => void): void {
  const focused = [...holder.children].findIndex((select) => select === document.activeElement);
  const names = new Set([...facets.map(({ name }) => name), ...Object.keys(chosen)]);
  const selectors = [...names].map((name) => {
    const choices = new Set([...(facets.find((facet) => facet.name === name)?.choices ?? []), chosen[name] ?? []].flat());
    const select = document.createElement("select");
    select.name = select.ariaLabel = name;
    select.append(new Option(`Every ${name}`, ""), ...[...choices].map((choice) => new Option(`Only ${name} ${choice}`, choice)));
    select.value = chosen[name] ?? "";
    select.addEventListener("change", () => {
      choose(Object.fromEntries(selectors.filter(({ value }) => value !== "").map(({ name, value }) => [name, value])));
    });
    return select;
  });
  holder.replaceChildren(...selectors);
  selectors[focused]?.focus();
}
