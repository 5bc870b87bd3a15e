-- Running Macaulay2 code under a time limit, in a forked copy of the session. A copy can be stopped
-- at any point, shares no cached results with later runs, and cannot harm the session.

exitAtOnce = foreignFunction("_exit", void, int)
sendSignal = foreignFunction("kill", int, {int, int})
-- `wait` cannot tell a running child from one that ended well.
waitpid = foreignFunction("waitpid", int, {int, voidstar, int})
(withoutHanging, killSignal) = (1, 9)

-- `work` takes a function that reports a line, and has `limit` seconds for each line. Returns the
-- lines, followed by "time limit" if the copy was stopped.
reportsOfCopy = (work, limit) -> (
    file := temporaryFileName();
    report := line -> openOutAppend file << line << endl << close;
    file << close;
    stdio << flush;
    start := () -> (
        child := try fork() else -1;
        if child == 0 then (handleInterrupts = false; try work report; exitAtOnce 0);
        child);
    stop := child -> (sendSignal(child, killSignal); waitpid(child, nullPointer, 0));
    (count, waited) := (0, 0);
    isDone := child -> child < 0 or value waitpid(child, nullPointer, withoutHanging) != 0 or (
        waited = waited + first elapsedTiming nanosleep 10^7;
        if #lines get file > count then (count, waited) = (count + 1, 0);
        waited > limit and (stop child; report "time limit"; true));
    untilDoneOrInterrupted(start, isDone, stop);
    first(lines get file, removeFile file))
