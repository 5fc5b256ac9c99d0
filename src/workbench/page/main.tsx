import { render } from "preact";
import { fetchOverview } from "./api.js";
import { App } from "./app.js";
import "./styles/page.css";
import { Problem } from "./views/problem.js";

const { reply, failure } = await fetchOverview();
render(reply ? <App overview={reply} /> : <Problem failure={failure} />, document.body);
