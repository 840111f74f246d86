// Makes the picture that opens the README: `npm run picture`, after `cargo build`.

import { join } from "node:path";
import { ROOT, launch, reportOn, visit } from "./harness.js";

const browser = await launch();
const screen = { viewport: { width: 1440, height: 760 }, deviceScaleFactor: 1.5 };
await visit(browser, reportOn("examples/pump-base.step.gz"), screen, (page) =>
  page.screenshot({ path: join(ROOT, "docs/images/viewer.png") }),
);
await browser.close();
