package interrupt

import (
	"os"
	"os/exec"
	"os/signal"
	"runtime"
)

// Relay runs cmd as a stand-in for this process, which has work left for afterwards. Signals to stop go to cmd, and do
// not cut that work short. Then Relay returns the exit status of cmd, or ends this process by the signal that ended cmd.
func Relay(cmd *exec.Cmd, afterwards func()) (status int, err error) {
	signals := make(chan os.Signal, len(relayedSignals))
	for _, s := range relayedSignals {
		if !signal.Ignored(s) { // as under nohup, and then cmd ignores it too
			signal.Notify(signals, s)
		}
	}
	runtime.LockOSThread() // Linux takes the end of this thread for the end of the parent
	defer runtime.UnlockOSThread()
	endWithParent(cmd)
	if err = cmd.Start(); err == nil {
		go func() {
			for s := range signals {
				cmd.Process.Signal(s) // Windows cannot, but there the console tells cmd itself
			}
		}()
		err = cmd.Wait()
	}
	if cmd.ProcessState != nil {
		surviveBrokenPipes()
		afterwards()
	}
	signal.Stop(signals)
	close(signals)
	if cmd.ProcessState == nil {
		return 0, err
	}
	if s := fatalSignal(cmd.ProcessState); s != nil {
		dieOf(s)
	}
	return cmd.ProcessState.ExitCode(), nil
}
