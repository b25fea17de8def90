import { App } from "./app.js";
import { setUpTheme } from "./header.js";

setUpTheme();
new App(await (await fetch("/assets/start.json")).json());
