// What all charts share. ECharts draws each as a still picture at any width, with no title, so that
// the page and the files show the same thing. A chart is a table of its points with two more members:
//   option(frame)  ECharts' option, with a `height`, for a frame {width, size} (the type's size)
//   stops()        what a reader can point at: {place, lines of text}, along the axis `along`

const INK = '#1c2430';
const RULE = '#e3e6ea';
const PAPER = '#fff';
const FONT = 'Helvetica, Arial, Liberation Sans, sans-serif';
const MARGIN = 4;

/** In pixels of 0.75 pt: a journal's column of 3.5 inches, and an article's text. */
const COLUMN_FRAME = { width: 336, size: 11 };
const TEXT_FRAME = { width: 456, size: 11 };

const chart = (name, title, caption, members) =>
  ({ kind: 'chart', name, title, caption: sentences(caption, caveats), along: 'x', frame: COLUMN_FRAME, ...members });

echarts.setPlatformAPI({
  measureText(text, font) {
    const size = Number(font?.match(/([\d.]+)px/)?.[1] ?? 12);
    // ECharts takes the width of 国 for the height of a line.
    return { width: text === '国' ? size : textWidth(text, size) };
  },
});

/** Breaks a text into lines, at spaces where it can. Nothing is cut, so labels that differ still do. */
function wrapped(text, width, size) {
  const lines = [''];
  for (const word of text.replace(/\s/g, ' ').split(/(?= )/)) {
    for (const piece of textWidth(word, size) > width ? word : [word]) {
      if (last(lines) && textWidth(last(lines) + piece, size) > width) lines.push(piece.trimStart());
      else lines[lines.length - 1] += piece;
    }
  }
  return lines;
}

/** Labels wrapped to a width, with the `width` and `height` of the largest. */
function labelBlock(labels, width, size) {
  const all = labels.map((label) => wrapped(label, width, size));
  return {
    texts: all.map((lines) => lines.join('\n')),
    lines: all.reduce((sum, lines) => sum + lines.length, 0),
    width: Math.ceil(greatest([0, ...all.flat().map((line) => textWidth(line, size))])),
    height: size * greatest([1, ...all.map((lines) => lines.length)]),
  };
}

/** Gives the picture's `shapes`, each {tag, attrs, text}, and the pixel of each of the places. */
function draw(description, frame, places = []) {
  const { height, ...option } = description.option(frame);
  const { width } = frame;
  const drawing = echarts.init(null, null, { renderer: 'svg', ssr: true, width, height: Math.ceil(height) });
  drawing.setOption({ animation: false, backgroundColor: PAPER, textStyle: { fontFamily: FONT, fontSize: frame.size }, ...option });
  // ECharts' own export does not escape text. Its clip paths only serve animations.
  const leaves = (node) => (node.tag === 'defs' ? [] : node.children?.flatMap(leaves) ?? [node]);
  const shapes = leaves(drawing.getZr().painter.renderToVNode({ compress: true }));
  const pixels = places.map((place) => drawing.convertToPixel({ [`${description.along}AxisIndex`]: 0 }, place));
  drawing.dispose();
  return { width, height: Math.ceil(height), shapes, pixels };
}

const escapeXml = (text) => String(text).replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

function toSvg({ width, height, shapes }) {
  const shape = ({ tag, attrs, text }) => {
    const kept = Object.entries(attrs).filter(([name, value]) => name !== 'id' && value != null);
    return `<${tag}${kept.map(([name, value]) => ` ${name}="${escapeXml(value)}"`).join('')}>${escapeXml(text ?? '')}</${tag}>\n`;
  };
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">\n`
    + `${shapes.map(shape).join('')}</svg>\n`;
}
