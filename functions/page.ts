/** The HTML of the shared runtime's page. The build adds the bundle's script. */

const OFFICE_JS = "https://appsforoffice.microsoft.com/lib/1/hosted/office.js";

function contentSecurityPolicy(scriptSources: readonly string[]): string {
  return [
    "default-src 'none'",
    ["script-src 'self' 'wasm-unsafe-eval'", ...scriptSources].join(" "),
    "worker-src 'self'",
    "connect-src 'self'",
    // Fluent UI writes its styles into the page as it runs.
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data:",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
}

export function page(host: "excel" | "workbench"): string {
  const inExcel = host === "excel";
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${contentSecurityPolicy(inExcel ? [new URL(OFFICE_JS).origin] : [])}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="referrer" content="no-referrer">
<title>amerbound</title>
<link rel="icon" href="assets/icon-32.png">
<style>html, body, #pane { height: 100%; margin: 0; }</style>
${inExcel ? `<script src="${OFFICE_JS}"></script>` : ""}
</head>
<body><div id="pane"></div></body>
</html>
`;
}
