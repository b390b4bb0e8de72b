// No draft is lost to what another tab does.
import type { Locator } from "@playwright/test";
import { expect, Explorer, test } from "./explorer";

const title = ({ page }: Explorer): Locator => page.getByTestId("author").getByRole("textbox", { name: "Title" });
const drafts = ({ page }: Explorer): Locator => page.locator("#lessons .item:has-text('Your draft') b");

async function fromLessons(explorer: Explorer, item: string): Promise<void> {
  await explorer.button("Lessons").click();
  await explorer.page.getByRole("button", { name: item }).click();
}

async function begin(explorer: Explorer, name: string): Promise<void> {
  await fromLessons(explorer, "Write your own");
  await title(explorer).fill(name);
}

async function secondTab({ page, site }: Explorer): Promise<Explorer> {
  const other = new Explorer(await page.context().newPage(), site);
  await other.open("s=1,1");
  return other;
}

/** Makes this tab's local storage refuse any text that holds the word "Unsaved", as a full one would. */
async function refuseUnsaved({ page }: Explorer): Promise<void> {
  await page.evaluate(() => {
    const keep = Reflect.get(Storage.prototype, "setItem");
    Storage.prototype.setItem = function (key, text) {
      if (text.includes("Unsaved")) throw new DOMException("full", "QuotaExceededError");
      keep.call(this, key, text);
    };
  });
}

test("a draft that is open here survives its deletion in another tab", async ({ explorer, page }) => {
  await explorer.open();
  await begin(explorer, "Mine");
  const other = await secondTab(explorer);
  await fromLessons(other, "Mine Your draft");
  other.page.once("dialog", (dialog) => void dialog.accept());
  await other.button("Delete draft").click();
  await expect(other.page.getByTestId("author")).toHaveCount(0);
  await expect(drafts(other)).toHaveText(["Mine"]);
  await explorer.button("Close the editor").click();
  await page.reload();
  await expect(drafts(explorer)).toHaveText(["Mine"]);
});

test("an unsaved draft survives another tab's write", async ({ explorer, page }) => {
  await explorer.open();
  await refuseUnsaved(explorer);
  await begin(explorer, "Unsaved");
  await expect(page.getByTestId("author")).toContainText("not keeping the draft");
  await begin(explorer, "Kept");
  await begin(await secondTab(explorer), "Theirs");
  await expect(drafts(explorer)).toHaveText(["Theirs", "Kept", "Unsaved"]);
});

test("a draft that is unsaved here and changed there becomes two", async ({ explorer }) => {
  await explorer.open();
  await refuseUnsaved(explorer);
  await begin(explorer, "Shared");
  const other = await secondTab(explorer);
  await fromLessons(other, "Shared Your draft");
  await title(explorer).fill("Unsaved");
  await title(other).fill("Theirs");
  await expect(drafts(explorer)).toHaveText(["Unsaved", "Theirs"]);
  await expect(title(explorer)).toHaveValue("Unsaved");
});
