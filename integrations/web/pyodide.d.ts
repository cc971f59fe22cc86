// The site's copy of Pyodide has the types of npm's.
declare module "*/pyodide/pyodide.js" {
  export { loadPyodide } from "pyodide";
}
