import type { Host } from "../host";
import { officeWorkbook } from "./workbook";

export function officeHost(): Host {
  return {
    workbook: officeWorkbook,
    associate: (id, handler) => CustomFunctions.associate(id, handler),
    // The class does not exist until Office.js has loaded Excel's part, so it is looked up at each use.
    error: (code, message) => new CustomFunctions.Error(code as CustomFunctions.ErrorCode, message),
    ready: () => void Office.onReady(),
  };
}
