/** The mouse, its wheel, and fingers. */

import { Phase } from "./primecover.js";

/** @import { Keyboard } from "./keyboard.js" */
/** @import { Act } from "./main.js" */
/** @import { Screen } from "./screen.js" */

/** A finger that has moved fewer pixels than this is holding still. */
const STEADY = 8;
/** The pixels of the wheel that make one step. */
const WHEEL_STEP = 40;

/**
 * @param {Screen} screen
 * @param {Keyboard} keyboard
 * @param {Act} act
 */
export function followPointer(screen, keyboard, act) {
  const { frame } = screen;
  /** @type {PointerEvent | undefined} */
  let press;
  let hasMoved = false;
  let turned = 0;

  /**
   * @param {Phase} phase
   * @param {MouseEvent} event
   */
  function pass(phase, event) {
    const isFinger = event instanceof PointerEvent && event.pointerType !== "mouse";
    if (act((bench) => bench.point(phase, ...screen.cellAt(event), isFinger))) keyboard.open();
  }

  frame.addEventListener("pointerdown", (event) => {
    // A finger can't press M to have the pointer back, so it always works the interface.
    const isSelecting = frame.classList.contains("selecting") && event.pointerType === "mouse";
    if (!event.isPrimary || event.button !== 0 || isSelecting) return;
    [press, hasMoved] = [event, false];
    frame.setPointerCapture(event.pointerId);
    if (event.pointerType === "mouse") keyboard.field.focus();
    pass(Phase.Down, event);
  });
  frame.addEventListener("pointermove", (event) => {
    if (event.pointerId !== press?.pointerId) return;
    hasMoved ||= Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) >= STEADY;
    if (hasMoved) pass(Phase.Move, event);
  });
  for (const type of /** @type {const} */ (["pointerup", "pointercancel"])) {
    frame.addEventListener(type, (event) => {
      if (event.pointerId !== press?.pointerId) return;
      pass(type === "pointerup" ? Phase.Up : Phase.Cancel, hasMoved ? event : press);
      press = undefined;
    });
  }
  // It would take the focus from the keyboard's field.
  frame.addEventListener("mousedown", (event) => {
    if (!frame.classList.contains("selecting")) event.preventDefault();
  });
  frame.addEventListener(
    "wheel",
    (event) => {
      // With Ctrl, the wheel zooms.
      if (event.ctrlKey) return;
      event.preventDefault();
      const isSideways = Math.abs(event.deltaX) > Math.abs(event.deltaY);
      turned += isSideways ? event.deltaX : event.deltaY;
      if (Math.abs(turned) < WHEEL_STEP) return;
      const [back, on] = isSideways
        ? [Phase.WheelLeft, Phase.WheelRight]
        : [Phase.WheelUp, Phase.WheelDown];
      pass(turned < 0 ? back : on, event);
      turned = 0;
    },
    { passive: false },
  );
}
