declare module "bessel" {
  const bessel: { besselj(x: number, order: number): number };
  export default bessel;
}
