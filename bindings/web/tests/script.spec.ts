import { expect } from "@playwright/test";
import { downloaded, example, expectSameRows, fluid, open, retype, test } from "./support";

for (const [label, file] of [
  ["Rankine cycle", "rankine.fluid"],
  ["Steam generator", "steam-generator.fluid"],
  ["Throttle", "throttle.fluid"],
] as const) {
  test(`the answers to ${file} are the command's`, async ({ page }) => {
    // The editor draws only the lines that are in view.
    await page.setViewportSize({ width: 1440, height: 3000 });
    await open(page, "");
    await page.getByRole("button", { name: label }).click();
    // The page leaves out the name of each assignment, and keeps those that a search gives.
    const names = [...(example(file).match(/^\w+ = /gm) ?? [])];
    const expected = fluid([], example(file)).stdout.replace(/^\w+ = /gm, (name) => {
      if (name !== names[0]) return name;
      names.shift();
      return "";
    });
    const notes = page.locator(".note span");
    const words = (text: string): string => text.trim().replace(/\s+/g, " ");
    expect(expected).not.toBe("");
    await expect
      .poll(async () => words((await notes.allTextContents()).join(" ")))
      .toBe(words(expected));
  });
}

test("an answer repeats a name only where a search gives several", async ({ page }) => {
  await open(page, "n = 5\nminimize (n - 2)^2 + 1 for n from 2 to 4");
  await expect(page.locator(".note")).toHaveText(["5", /^n = 2\s+\(n - 2\)\^2 \+ 1 = 1/]);
});

test("the turbine test has its error bar and its budget", async ({ page }) => {
  await page.setViewportSize({ width: 1440, height: 1500 });
  await open(page, example("turbine-test.fluid"));
  await expect(page.locator(".note").last()).toHaveText(/80\.9624 % ± 0\.549.*T_out.*41\.7/s);
});

test("the model's own uncertainty is answered, and a bound is named as one", async ({ page }) => {
  await open(page, "steam p=23MPa T=650K uncertainty.h");
  await expect(page.locator(".note")).toHaveText([/25\.0+\s+kJ\/kg/, /at most/]);
});

test("every line of the guide is answered", async ({ page }) => {
  await open(page);
  const lines = await page.locator("#guide code").allTextContents();
  expect(lines.length).toBeGreaterThan(5);
  expect(fluid([], lines.join("\n")).status).toBe(0);
});

test("a link opens with its script answered, and the address follows edits", async ({ page }) => {
  await open(page, "sodium p=2atm h=1230kcal/kg");
  await expect(page.locator(".note")).toContainText("1242.91");

  await retype(page, "(1 + 2) * 50% # °C & more");
  await expect(page).toHaveURL(/more$/);
  await page.reload();
  await expect(page.locator(".cm-line")).toContainText("(1 + 2) * 50% # °C & more");
  await expect(page.locator(".note")).toHaveText("1.5");
});

test("a link that was encoded carelessly still opens", async ({ page }) => {
  await open(page);
  await page.goto(`${page.url()}#q=1+50%`);
  await expect(page.locator(".note")).toHaveText("1.5");
});

test("an error is underlined at its span, after wide characters too", async ({ page }) => {
  await open(page, "steam T=20°C p=1barr");
  await expect(page.locator(".note.error")).toContainText("barr");
  expect((await page.locator(".underline").allTextContents()).join("")).toBe("barr");
});

test("completion knows the script's names", async ({ page }) => {
  await open(page, "turbine_inlet = steam p=10MPa T=500C\n");
  await page.getByRole("textbox", { name: "Script" }).press("Control+End");
  await page.keyboard.type("turb");
  await expect(page.getByRole("option", { name: "turbine_inlet" })).toBeVisible();
  await page.getByRole("option", { name: "turbine_inlet" }).click();
  await expect(page.locator(".cm-line").last()).toContainText("turbine_inlet");
});

test("a table downloads as the command's CSV", async ({ page }) => {
  const line = "steam p=1bar,10bar T=-50:1:250C v h";
  await open(page, line);
  const expected = fluid(["--format", "csv"], line).stdout;
  expectSameRows(await downloaded(page, "Download CSV"), expected);
});

test("a huge table shows its start, and its download is refused", async ({ page }) => {
  await open(page, "steam p=1:1:1000bar T=1:0.1:800C h");
  await expect(page.locator(".note.warning")).toContainText("first 200");
  await page.getByRole("button", { name: "Download CSV" }).click();
  await expect(page.locator(".note.warning")).toContainText("limit");
});

test("a script that is too long is refused", async ({ page }) => {
  await open(page, "1\n".repeat(5000));
  await expect(page.locator(".note")).toContainText("limit of 2000 lines");
});

test("long work leaves the page alive, and can be stopped", async ({ page }) => {
  await open(page, "steam:iapws95 h=2000:1:2199kJ/kg x=0.9 T\n".repeat(1999));
  await page.getByLabel("Second value").fill("300");
  await expect(page.locator("#answer")).toContainText("3051.70");
  await page.getByRole("button", { name: "Stop" }).click();
  await expect(page.locator(".note")).toHaveText("Stopped.");

  await page.getByRole("button", { name: "Rankine cycle" }).click();
  await expect(page.locator(".note.beside").first()).toBeVisible();
});

test("markup in a link stays text", async ({ page }) => {
  const markup = "<img src=x onerror=alert(1)><b>bold</b>";
  await open(page, `${markup}\nsteam ${markup}`);
  await expect(page.locator(".note.error")).toHaveCount(2);
  await expect(page.locator(".cm-line").first()).toHaveText(markup);
  await expect(page.locator("img[src=x], #editor b")).toHaveCount(0);
});

test("+extend gives the command's states", async ({ page }) => {
  const line = "steam:iapws95+extend p=155bar T=500K phase=vapor rho";
  await open(page, line);
  const density = /rho +([\d.]+)/.exec(fluid([], line).stdout)?.[1] ?? "no density";
  await expect(page.locator(".note").first()).toContainText(density);
});
