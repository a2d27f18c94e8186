import "katex/dist/katex.min.css";
import { render } from "preact";

render(
  <main>
    <h1>Involute</h1>
    <a href="docs">API reference</a>
  </main>,
  document.getElementById("app") as HTMLElement,
);
