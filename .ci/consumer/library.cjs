require("./price.cjs").checkLibrary(require("amerbound"));
