// Reads PDFs with Poppler, which shares no code with the server.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import jsQR from "jsqr";
import { PNG } from "pngjs";
import { scratchFolder } from "./processes.js";

const folder = scratchFolder();
let count = 0;

export function readPdf(bytes) {
  const file = join(folder, `${count++}.pdf`);
  writeFileSync(file, bytes);
  const run = (program, ...args) => execFileSync(program, args, { maxBuffer: 1 << 26 });
  const picture = (dpi) => run("pdftoppm", "-png", "-singlefile", "-r", String(dpi), file);
  return {
    picture,
    /** On one line, without the direction marks that Poppler adds. */
    text: () => String(run("pdftotext", file, "-")).replace(/[\u202a-\u202c]/g, "").replace(/\s+/g, " "),
    info: () => String(run("pdfinfo", file)),
    /** Whether each font is embedded. */
    embedded: () => [...String(run("pdffonts", file)).matchAll(/ (yes|no) +(?:yes|no) +(?:yes|no) +\d/g)].map((match) => match[1] === "yes"),
    attached() {
      if (String(run("pdfdetach", "-list", file)).startsWith("0 ")) return undefined;
      run("pdfdetach", "-save", "1", "-o", `${file}.json`, file);
      return JSON.parse(readFileSync(`${file}.json`));
    },
    qrCode() {
      const { data, width, height } = PNG.sync.read(picture(150));
      return jsQR(new Uint8ClampedArray(data), width, height)?.data;
    },
  };
}
