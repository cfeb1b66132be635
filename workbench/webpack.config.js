/** Builds the workbench into dist/workbench, or into the folder that AMERBOUND_WORKBENCH_OUT names. */
const path = require("node:path");
const { EsbuildPlugin } = require("esbuild-loader");
const HtmlPlugin = require("html-webpack-plugin");
const CssPlugin = require("mini-css-extract-plugin");

const root = path.resolve(__dirname, "..");
const folder = path.resolve(process.env.AMERBOUND_WORKBENCH_OUT ?? path.join(root, "dist/workbench"));
const target = "es2022";

module.exports = {
  name: "workbench",
  mode: "production",
  context: root,
  entry: { workbench: "./workbench/main.ts" },
  output: { path: folder, clean: true },
  cache: {
    type: "filesystem",
    cacheDirectory: path.join(root, "build/webpack"),
    buildDependencies: { config: [__filename] },
  },
  resolve: { extensions: [".ts", ".js"] },
  module: {
    rules: [
      { test: /\.ts$/, loader: "esbuild-loader", options: { target } },
      { test: /\.css$/, use: [CssPlugin.loader, "css-loader"] },
    ],
  },
  // Univer is most of the bundle. In a chunk that our edits leave alone, it is minified once.
  optimization: {
    concatenateModules: false,
    usedExports: false,
    mangleExports: false,
    minimizer: [new EsbuildPlugin({ target })],
    splitChunks: {
      cacheGroups: { libraries: { test: /node_modules/, name: "libraries", chunks: "initial" } },
    },
  },
  plugins: [new HtmlPlugin({ template: "workbench/page/index.html" }), new CssPlugin()],
  performance: false,
  stats: "errors-warnings",
};
