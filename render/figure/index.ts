// Figures bring a font engine and an image library with them, so this is imported only when one is drawn.
export { dishFigure } from "./dish-figure.ts";
export { efficiencyFigure } from "./efficiency-figure.ts";
export { elevationFigure } from "./elevation-figure.ts";
export { exportFigure } from "./export-figure.ts";
export { drawMap } from "./map-figure.ts";
export { panelsFigure } from "./panels-figure.ts";
export { pointingsFigure } from "./pointings-figure.ts";
export { roundsFigure } from "./rounds-figure.ts";
export { scanPathFigure } from "./scan-path-figure.ts";
