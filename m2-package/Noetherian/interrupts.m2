-- Waiting for outside work that must be stopped when the user interrupts.
--
-- `try` does not catch an interrupt. So SIGINT is blocked while we wait; when it is pending we stop
-- the work, and then let it through to Macaulay2's own handler. An alarm is caught by `try`.

interruptSignal = 2
(blockSignals, setSignals) = if version#"operating system" == "Darwin" then (1, 3) else (0, 2)

sigaddset = foreignFunction("sigaddset", int, {voidstar, int})
sigismember = foreignFunction("sigismember", int, {voidstar, int})
sigpending = foreignFunction("sigpending", int, voidstar)
sigmask = foreignFunction("pthread_sigmask", int, {int, voidstar, voidstar})
emptySignalSet = () -> getMemory 128

-- Calls `start`, and then `isDone` with its value until that returns true. On an interrupt it calls
-- `stop` with the value instead.
untilDoneOrInterrupted = (start, isDone, stop) -> (
    (signals, previous) := (emptySignalSet(), emptySignalSet());
    sigaddset(signals, interruptSignal);
    isPending := () -> (sigpending signals; value sigismember(signals, interruptSignal) == 1);
    sigmask(blockSignals, signals, previous);
    (work, done) := (null, false);
    try (work = start(); while not (done = isDone work) and not isPending() do ());
    if not done and work =!= null then stop work;
    sigmask(setSignals, previous, nullPointer);
    if done then work else error "interrupted")
