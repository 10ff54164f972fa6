// The ring that marks one dot of the plot of layers, for the page and the report alike.

/**
 * Puts the ring around a dot, with a name centred above it as far as the plot's
 * edges allow. Without a dot it hides the ring.
 * @param {Element | null | undefined} dot
 * @param {string} name
 */
export function ringAt(dot, name) {
  const ring = document.getElementById("ring");
  const text = ring?.querySelector("text");
  ring?.toggleAttribute("hidden", !dot);
  if (!ring || !text || !(dot instanceof SVGElement)) return;
  for (const axis of ["x", "y"]) ring.setAttribute(axis, dot.getAttribute(axis) ?? "");
  const letters = Array.from(name);
  text.textContent = letters.length > 36 ? letters.slice(0, 35).join("") + "…" : name;
  const across = parseFloat(dot.getAttribute("x") ?? "") / 100;
  const width = dot.ownerSVGElement?.clientWidth ?? 0;
  const length = text.getComputedTextLength();
  text.setAttribute("x", String(Math.max(-across * width, Math.min(-length / 2, (1 - across) * width - length))));
}
