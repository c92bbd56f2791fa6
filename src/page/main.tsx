import { render } from 'preact';
import { App } from './app.js';
import { PatternWindow } from './pattern-window/pattern-window.js';
import { takeFullWidthDigits } from './plain-digits.js';
import { PATTERN_WINDOW, routeOf } from './routes.js';

// A file that is dropped beside its target must not take the page's place.
for (const name of ['dragover', 'drop']) addEventListener(name, (event) => event.preventDefault());
takeFullWidthDigits();

const isPatternWindow = (): boolean => routeOf(location.hash)[0] === PATTERN_WINDOW;
const wasPatternWindow = isPatternWindow();
// With the panel as the only screen, a link in the pattern window makes it the station's page.
addEventListener('hashchange', () => isPatternWindow() !== wasPatternWindow && location.reload());

render(wasPatternWindow ? <PatternWindow /> : <App />, document.body);
