import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import cordon
from cordon import _program

posix_only = pytest.mark.skipif(sys.platform == "win32", reason="needs signals and executable scripts")


def test_bad_input_raises_the_message_of_cordon(study, capsys):
    with pytest.raises(cordon.InputError, match=r"no policy 'fermé'\. Use one of: none, closure\.$") as caught:
        cordon.simulate(study, policy="fermé")
    assert isinstance(caught.value, ValueError)
    assert capsys.readouterr().err == ""


def test_a_warning_names_the_line_of_the_caller_even_when_quiet(study, tmp_path, capsys):
    cordon.optimize(study, out=tmp_path)
    assert "Searching policies" in capsys.readouterr().err
    with pytest.warns(cordon.CordonWarning, match="other settings") as caught:
        cordon.simulate(study, out=tmp_path, seed=2, quiet=True)
    assert caught[0].filename == __file__
    assert capsys.readouterr().err == ""


@posix_only
def test_the_variable_comes_first_then_the_wheel_then_the_path(tmp_path, monkeypatch):
    named, carried, on_path = (tmp_path / name for name in ("named", "carried", "cordon"))
    for program in (named, carried, on_path):
        program.touch(0o755)
    monkeypatch.setenv("CORDON", str(named))
    monkeypatch.setattr(_program, "CARRIED", carried)
    monkeypatch.setenv("PATH", str(tmp_path))
    assert _program.find() == str(named)
    monkeypatch.delenv("CORDON")
    assert _program.find() == str(carried)
    carried.unlink()
    assert _program.find() == str(on_path)
    on_path.unlink()
    with pytest.raises(cordon.CordonError, match=r"not found.*set the variable CORDON"):
        _program.find()


@pytest.mark.parametrize("name", ["absent", "."])
def test_a_wrong_variable_is_an_error_with_its_remedy(study, name, tmp_path, monkeypatch):
    monkeypatch.setenv("CORDON", str(tmp_path / name))
    with pytest.raises(cordon.CordonError, match=r"CORDON is .*no program.*unset it"):
        cordon.simulate(study)


@posix_only
@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("print('hello')", "may not be Cordon"),
        ("sys.exit('error: a fault\\n  at here')", "^a fault\n  at here$"),
        ("os.kill(os.getpid(), signal.SIGKILL)", "ended with the code -9"),
    ],
)
def test_other_failures_are_no_input_errors(study, stand_in, code, words):
    stand_in(code)
    with pytest.raises(cordon.CordonError, match=words) as caught:
        cordon.simulate(study)
    assert not isinstance(caught.value, cordon.InputError)


@posix_only
def test_long_output_on_both_streams_arrives_whole(study, stand_in, capsys):
    stand_in("""sys.stderr.write("working é\\n" * 50_000); print('{"figures": {"long": "%s"}}' % ("x" * 2_000_000))""")
    assert len(cordon.simulate(study).figures["long"]) == 2_000_000
    assert capsys.readouterr().err == "working é\n" * 50_000


@posix_only
@pytest.mark.parametrize("send", [os.kill, getattr(os, "killpg", None)], ids=["to the parent", "to the group"])
def test_ctrl_c_ends_the_search_tidily(study, tmp_path, send):
    endless = {"search.evaluations": 2_000_000_000, "search.targeted": True, "search.step": 0.01}
    assert_ctrl_c_ends_the_child(f"cordon.optimize({str(study)!r}, out={str(tmp_path)!r}, threads=1, set={endless})", send)
    assert cordon.simulate(study, out=tmp_path).figures["deaths"]["mean"] > 0


@posix_only
def test_ctrl_c_kills_a_child_that_does_not_listen(stand_in):
    stand_in("signal.signal(signal.SIGTERM, signal.SIG_IGN); print('Searching', file=sys.stderr, flush=True); time.sleep(60)")
    assert_ctrl_c_ends_the_child("cordon.demo()", os.kill)


def assert_ctrl_c_ends_the_child(call, send):
    # A job in the background inherits a SIGINT that is ignored.
    script = f"import cordon, signal; signal.signal(signal.SIGINT, signal.default_int_handler); {call}"
    source = Path(cordon.__file__).parents[1]
    with subprocess.Popen([sys.executable, "-c", script], cwd=source, stderr=subprocess.PIPE, text=True, start_new_session=True) as parent:
        try:
            assert any(line.startswith("Searching") for line in parent.stderr)
            send(parent.pid, signal.SIGINT)
            assert "KeyboardInterrupt" in parent.communicate(timeout=30)[1]
        finally:
            is_left = kill_group(parent.pid)
    assert not is_left


def kill_group(leader):
    try:
        os.killpg(leader, signal.SIGKILL)
    except ProcessLookupError:
        return False
    return True
