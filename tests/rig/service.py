"""The installed daemon under systemd."""
import shlex

from .bench import Bench
from .guest import BUILD, PROJECT


class Service(Bench):
    """A bench that installs the build, and starts and stops the daemon through systemctl.

    The user `member` is in the group leddisp, and `stranger` is not.
    """

    config, socket = "/etc/leddisp/leddisp.conf", "/run/leddisp/leddisp.sock"

    def __init__(self, guest):
        super().__init__(guest)
        project, build = shlex.quote(str(PROJECT)), shlex.quote(str(BUILD))
        guest.sh(f"""
            udevadm trigger --settle -s gpio -s i2c-dev -s spidev -s pwm
            udevadm trigger --settle --sysname-match gpiomem
            mkdir -p {project}; mount --bind /project {project}
            mkdir -p {build} /run/build/upper /run/build/work
            mount -t overlay -o lowerdir=/build,upperdir=/run/build/upper,workdir=/run/build/work \\
                overlay {build}
            meson install --no-rebuild -C {build}
            useradd -G leddisp member
            useradd stranger""")
        self.shipped = guest.read(self.config)

    def kill(self):
        self.guest.call("hang_up")
        self.guest.sh("""
            systemctl stop leddisp.socket leddisp.service
            systemctl reset-failed
            rm -rf /var/lib/leddisp/* /run/leddisp/*.snapshot""")
        self.guest.write(self.config, self.shipped)

    def launch(self):
        self.systemctl("start leddisp")

    def systemctl(self, arguments):
        return self.guest.sh(f"systemctl {arguments}")

    def unit(self):
        """The service's properties."""
        output = self.systemctl("show leddisp -p ActiveState,MainPID,NRestarts,Result"
                                ",ExecMainStartTimestampMonotonic,WatchdogTimestampMonotonic")
        return dict(line.split("=", 1) for line in output.splitlines())

    def log(self):
        return self.guest.sh("journalctl --sync; journalctl -n 40 -o short-monotonic -u leddisp")

    def run_as(self, user, script):
        return self.guest.run(f"setpriv --reuid={user} --regid={user} --init-groups --reset-env "
                              f"sh -ec {shlex.quote(script)}")
