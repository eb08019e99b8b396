import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { type DrawnDish, drawDish, KEY_SAMPLE } from "../../render/dish-drawing.ts";
import { isValues, type Values } from "../../render/settings/values.ts";

const SIDE = 560;
/** As the service has them. More would freeze the page while a number is still being typed. */
const MAX = { rings: 32, panelsInRing: 360 };

const numbersOf = (value: unknown): Values =>
  Object.fromEntries(Object.entries(isValues(value) ? value : {}).filter(([, each]) => typeof each === "number"));
const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
const numberList = (value: unknown): number[] => listOf(value).filter((each) => typeof each === "number");

/** As much of a half-typed dish as makes sense. */
function drawable(typed: Values): DrawnDish | undefined {
  const [struts, panels] = [typed.struts, typed.panels].map((part) => (isValues(part) ? part : {}));
  const rimM = listOf(typed.rimM).filter((point) => numberList(point).length === 2);
  const ringEdgesM = numberList(panels.ringEdgesM).slice(0, MAX.rings + 1);
  const panelsPerRing = numberList(panels.panelsPerRing)
    .slice(0, Math.max(0, ringEdgesM.length - 1))
    .map((count) => (Number.isInteger(count) && count > 0 && count <= MAX.panelsInRing ? count : 0));
  const { list, clockwise, screws, siteNames } = panels;
  const dish = {
    ...numbersOf(typed),
    rimM: rimM.length > 2 ? rimM : undefined,
    fitRegion: numbersOf(typed.fitRegion),
    panels: { ...numbersOf(panels), list, clockwise, screws, siteNames, ringEdgesM, panelsPerRing },
    struts: {
      widthM: 0,
      ...numbersOf(struts),
      anglesDeg: numberList(struts.anglesDeg),
      widening: listOf(struts.widening).filter((step) => isValues(step) && Object.keys(numbersOf(step)).length === 2),
    },
  } as DrawnDish;
  return dish.diameterM > 0 ? dish : undefined;
}

export function DishPreview({ dish, fitRegion }: { dish: Values; fitRegion: unknown }): VNode {
  const drawing = useMemo(() => {
    const whole = drawable(dish);
    return whole && drawDish(whole, SIDE, numbersOf(fitRegion));
  }, [JSON.stringify([dish, fitRegion])]);
  if (!drawing) return <p class="dish-preview note">The dish is drawn here once it has a diameter.</p>;
  return (
    <figure class="dish-preview">
      <svg viewBox={`0 0 ${SIDE} ${SIDE}`} role="img" aria-label="The dish as described">
        {drawing.shapes.map(({ attributes }, at) => (
          <path key={at} {...attributes} />
        ))}
        {drawing.labels.map(({ line, x, y, size }, at) => (
          <text key={at} x={x} y={y} font-size={size}>
            {line}
          </text>
        ))}
      </svg>
      <figcaption class="controls">
        {drawing.shapes.map(
          ({ meaning, attributes }) =>
            meaning && (
              <span key={meaning}>
                <svg viewBox="-10 -8 20 16" width={20} height={16} aria-hidden="true">
                  <path {...attributes} d={KEY_SAMPLE} />
                </svg>{" "}
                {meaning}
              </span>
            ),
        )}
      </figcaption>
    </figure>
  );
}
