// Using the studio as a person does, for its suite and its benchmark.

/** A map of `width` by `height` square cells. Rows and columns count from 0. */
export function handsOn(page, width, height) {
  const point = async ([column, row]) => {
    await page.evaluate(() => new Promise(requestAnimationFrame));
    const box = await page.getByRole("application", { name: "The map" }).boundingBox();
    return [box.x + (box.width * (column + 0.5)) / width, box.y + (box.height * (row + 0.5)) / height];
  };
  const press = (name) => page.getByRole("button", { name, exact: true }).click();
  const drag = async (from, to = from, button = "left") => {
    await page.mouse.move(...await point(from));
    await page.mouse.down({ button });
    await page.mouse.move(...await point(to));
    await page.mouse.up({ button });
  };
  return {
    press,
    drag,
    async paint(brush, from, to) {
      await press(brush);
      await drag(from, to);
    },
    verdict: (name, answer) => page.locator(`[data-verdict=${name}] dd`).getByText(answer, { exact: true }).waitFor(),
    metric: (term, value) => page.locator(`[data-term="${term}"] .value`).getByText(value, { exact: true }).waitFor(),
    async suggestions() {
      await page.locator(".suggestions[aria-busy=false] .suggestion").first().waitFor();
      return page.locator(".suggestion");
    },
    async answer(fields, button) {
      const dialog = page.getByRole("dialog");
      for (const [label, value] of Object.entries(fields)) await dialog.getByLabel(label).fill(value);
      await dialog.getByRole("button", { name: button, exact: true }).click();
    },
    async save() {
      const answered = page.waitForResponse("**/api/save");
      await page.keyboard.press("Control+s");
      await answered;
    },
  };
}
