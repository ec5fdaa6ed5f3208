// Draws the host's picture: a list of SVG shapes, each [tag, attributes, text].

const SVG = "http://www.w3.org/2000/svg";
const TAGS = new Set(["rect", "circle", "path", "text"]);

export function drawPicture(svg, { width, height, description, shapes }) {
  svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
  svg.setAttribute("aria-label", description);
  const known = shapes.filter(([tag]) => TAGS.has(tag));
  for (const [index, shape] of known.entries()) drawShape(svg, svg.children[index], shape);
  while (svg.children.length > known.length) svg.lastChild.remove();
}

/** A shape that is already there is changed in place, so that the token glides. */
function drawShape(svg, old, [tag, attributes, text]) {
  const element = old && old.tagName === tag ? old : document.createElementNS(SVG, tag);
  for (const name of element.getAttributeNames()) {
    if (!(name in attributes)) element.removeAttribute(name);
  }
  for (const [name, value] of Object.entries(attributes)) {
    if (element.getAttribute(name) !== String(value)) element.setAttribute(name, value);
  }
  element.textContent = text;
  if (!old) svg.append(element);
  else if (old !== element) old.replaceWith(element);
}
