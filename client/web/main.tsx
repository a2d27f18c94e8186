import "katex/dist/katex.min.css";
import "./styles/page.css";
import "./styles/input.css";
import "./styles/results.css";
import "./styles/pictures.css";
import { render } from "preact";
import { Workbench } from "./workbench.js";

render(<Workbench />, document.getElementById("app") as HTMLElement);
