"""Time limits, Ctrl-C and threads."""

import signal
import threading
import unittest
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

import primitiva
from primitiva import integrate

# Far more work than any test waits for.
LONG = "+".join(f"(a+b*x)^{n}*(c+d*x)^(101/2)/(e+f*x)^9" for n in range(40, 140))


class Control(unittest.TestCase):
    def assert_interrupted(self, work: Callable[[], object]) -> None:
        """Signals that wait for the end of a call count as one, so only the third one raises."""
        calls = []

        def handle(*_: object) -> None:
            calls.append(None)
            if len(calls) == 3:
                raise KeyboardInterrupt

        self.addCleanup(signal.signal, signal.SIGALRM, signal.signal(signal.SIGALRM, handle))
        self.addCleanup(signal.setitimer, signal.ITIMER_REAL, 0)
        signal.setitimer(signal.ITIMER_REAL, 0.1, 0.1)
        self.assertRaises(KeyboardInterrupt, work)
        self.assertEqual(integrate("2*x"), "x^2")

    def test_ctrl_c_ends_an_indefinite_integral(self) -> None:
        self.assert_interrupted(lambda: integrate(LONG, timeout=None))

    def test_ctrl_c_ends_a_definite_integral(self) -> None:
        self.assert_interrupted(lambda: integrate(LONG, ("x", 0, 1), timeout=None))

    def test_a_timeout_ends_each_kind_of_work(self) -> None:
        for work in (lambda: integrate(LONG, timeout=0.05),
                     lambda: integrate(LONG, ("x", 0, 1), timeout=0.05),
                     lambda: primitiva.verify("1/x", "log(2*x)", timeout=1e-9)):
            self.assertRaisesRegex(TimeoutError, "time limit", work)

    def test_other_threads_run_meanwhile(self) -> None:
        core = primitiva._core
        arguments = (core.parse(LONG, ()), core.symbol("x"), (), "small", False, False, 0.5)
        worker = threading.Thread(target=core.indefinite, args=arguments)
        worker.start()
        turns = 0
        while worker.is_alive():
            turns += 1
            worker.join(0.001)
        self.assertGreater(turns, 5)

    def test_threads_give_the_same_answers(self) -> None:
        integrands = [f"x^{n}*sqrt(a+b*x)*log(x)" for n in range(8)] * 3
        with ThreadPoolExecutor(4) as pool:
            self.assertEqual(list(pool.map(integrate, integrands)),
                             list(map(integrate, integrands)))
