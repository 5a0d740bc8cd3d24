// ESLint's recommended rules, for the dashboard's modules and the contact sheet's script. It needs no plugin.
const eslint = require("node:module").createRequire(require("node:fs").realpathSync(process.argv[1]));
const { builtinRules } = eslint("eslint/use-at-your-own-risk");

const recommended = [...builtinRules].filter(([, rule]) => rule.meta.docs.recommended).map(([name]) => [name, "error"]);

// Only those in use, so that a mistyped local such as `name` or `event` cannot pass for a property of the window.
const browser = [
    "AbortController", "File", "Node", "OffscreenCanvas", "Option", "ResizeObserver", "URL", "addEventListener",
    "createImageBitmap", "crypto", "devicePixelRatio", "document", "fetch", "getSelection", "localStorage",
    "location", "navigator", "scrollTo", "sessionStorage", "setTimeout", "window",
];

// Blanks all of a page but its inline scripts, so that a finding has the page's own line and column.
const inlineScripts = {
    preprocess(page) {
        const parts = page.split(/(?<=<script>)([^]*?)(?=<\/script>)/);
        return [parts.map((part, index) => index % 2 === 1 ? part : part.replace(/[^\n]/g, " ")).join("")];
    },
    postprocess: findings => findings.flat(),
};

module.exports = [
    {
        files: ["**/*.js", "**/*.cjs", "**/*.html"],
        languageOptions: { globals: Object.fromEntries(browser.map(name => [name, "readonly"])) },
        rules: Object.fromEntries(recommended),
    },
    { files: ["**/*.html"], processor: inlineScripts, languageOptions: { sourceType: "script" } },
    { files: ["**/*.cjs"], languageOptions: { globals: { process: "readonly" } } },
];
