import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { ImageRun } from 'docx';
import { plainText, type BlockOf } from '../model/blocks.ts';
import { FONTS, sourceOf } from '../model/fonts.ts';
import { SANS } from './styles.ts';

const DOTS_PER_POINT = 200 / 72;
const PIXELS_PER_POINT = 96 / 72;

await initWasm(readFileSync(createRequire(import.meta.url).resolve('@resvg/resvg-wasm/index_bg.wasm')));

function bitmap(svg: string): Uint8Array {
  const borrowed = [...new Set(svg)].map(sourceOf).flatMap((source) => (source && source !== 'own' ? source.file : []));
  const fontBuffers = [...Object.values(FONTS.sans), ...new Set(borrowed)].map((file) => readFileSync(file));
  const renderer = new Resvg(svg, {
    background: '#ffffff',
    fitTo: { mode: 'zoom', value: DOTS_PER_POINT },
    font: { fontBuffers },
  });
  const image = renderer.render();
  const png = image.asPng();
  image.free();
  renderer.free();
  return png;
}

/** A figure as vectors, with a bitmap for the programs that cannot draw them. */
export function picture({ number, svg, caption }: BlockOf<'figure'>, id: number): ImageRun {
  const [width, height] = /width="([\d.]+)" height="([\d.]+)"/.exec(svg)!.slice(1).map(Number) as [number, number];
  const scalable = svg.replace('<svg ', `<svg viewBox="0 0 ${width} ${height}" font-family="${SANS}" `);
  return new ImageRun({
    type: 'svg',
    data: Buffer.from(scalable),
    fallback: { type: 'png', data: bitmap(svg) },
    transformation: { width: width * PIXELS_PER_POINT, height: height * PIXELS_PER_POINT },
    altText: { id: String(id), name: `Figure ${number}`, description: plainText(caption) },
  });
}
