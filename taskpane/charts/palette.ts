import { tokens } from "@fluentui/react-components";

/** Theme colours, so that every chart follows light and dark. */
export const COLOURS = {
  green: tokens.colorBrandForeground1,
  blue: tokens.colorPaletteBlueBorderActive,
  orange: tokens.colorPaletteDarkOrangeForeground1,
  purple: tokens.colorPaletteBerryForeground1,
  gold: tokens.colorPaletteMarigoldForeground1,
  grey: tokens.colorNeutralStrokeAccessible,
};
