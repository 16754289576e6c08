"""From a source tarball, by way of a git URL, to an installation and a package that work alone."""

import os
import re
import shutil
from pathlib import Path

from greetings import GREETINGS, assert_greets, write_greeting
from support import ROOT, SANITIZER_FLAGS, Result, Scratch, Skip, need

# The make that runs the tests must not pass its own settings on.
AFRESH = {"MAKEFLAGS": "", "MAKELEVEL": "", "BUILD": "build", "CFLAGS": "-O0",
          "PRECOMPILED_CFLAGS": "-O0"}


def make(scratch: Scratch, *arguments: str | Path, **env: str) -> Result:
    return scratch.run("make", "-s", *arguments, env={**AFRESH, **env})


def clone_from_tarball(scratch: Scratch) -> None:
    make(scratch, "-C", ROOT, "dist", f"BUILD={scratch.folder}").expect()
    (tarball,) = scratch.folder.glob("basalt-*.tar.gz")
    scratch.run("tar", "-xzf", tarball).expect()
    origin = scratch.folder / tarball.name.removesuffix(".tar.gz")
    git = ["git", "-C", str(origin), "-c", "user.name=test", "-c", "user.email=test@localhost"]
    for command in ["init"], ["add", "."], ["commit", "--no-gpg-sign", "--no-verify", "-mAll"]:
        scratch.run(*git, *command).expect()
    scratch.run("git", "clone", origin.as_uri(), "checkout").expect()
    shutil.rmtree(origin)


def check_build_without_libtcc(scratch: Scratch) -> None:
    """The next make finds libtcc again."""
    scratch.write("hidden/libtcc.h", "#error\n")
    hidden = {"CPPFLAGS": f"-I{scratch.folder}/hidden"}
    assert make(scratch, "-C", "checkout", **hidden).expect().errors.count("no libtcc") == 1
    make(scratch, "-C", "checkout", **hidden).expect(errors="")
    for cache in str(scratch.folder / "cache"), "/dev/null/x":
        run = scratch.run("checkout/build/basalt", *write_greeting(scratch, "db12"),
                          env={"XDG_CACHE_HOME": cache, "CFLAGS": ""})
        assert_greets(run.expect(errors="").output)
    assert any((scratch.folder / "cache/basalt").iterdir())


def files_under(folder: Path) -> set[str]:
    return {str(path.relative_to(folder)) for path in folder.rglob("*") if not path.is_dir()}


def check_staging_and_uninstall(scratch: Scratch) -> None:
    stage = scratch.folder / "a stage"
    scratch.write("a stage/opt/bin/other", "")
    settings = ["-C", "checkout", f"DESTDIR={stage}", "PREFIX=/opt"]
    make(scratch, *settings, "install").expect()
    assert files_under(stage / "opt") >= {
        "bin/basalt", "bin/dib", "include/basalt.h", "include/basalt/core.h", "lib/libbasalt.a",
        "lib/libbasalt-runtime.a", "share/man/man1/basalt.1", "lib/pkgconfig/basalt.pc",
        "lib/pkgconfig/basalt-runtime.pc", "share/bash-completion/completions/basalt"}
    assert (stage / "opt/lib/pkgconfig/basalt.pc").read_text().startswith("prefix=/opt\n")
    make(scratch, *settings, "uninstall").expect()
    assert files_under(stage) == {"opt/bin/other"}


def unpack_package(scratch: Scratch) -> Path:
    make(scratch, "-C", "checkout", "deb").expect()
    (package,) = scratch.folder.glob("checkout/build/basalt_*.deb")
    depends = scratch.run("dpkg-deb", "--field", package, "Depends").expect().output
    for name in r"libc6 \(", "gcc", "libgmp-dev", "libmpfr-dev", "tcc":
        assert re.search(name, depends), depends
    scratch.run("dpkg-deb", "--extract", package, "unpacked").expect()
    assert "ftdetect/basalt.vim" in files_under(scratch.folder / "unpacked/usr/share/vim/vimfiles")
    return scratch.folder / "unpacked/usr"


def check_installation(prefix: Path, scratch: Scratch) -> None:
    env = {**AFRESH, "PATH": f"{prefix}/bin{os.pathsep}{os.environ['PATH']}",
           "PKG_CONFIG_PATH": f"{prefix}/lib/pkgconfig"}

    def output_of(*command: str) -> str:
        return scratch.run(*command, env=env).expect().output

    flags = output_of("pkg-config", f"--define-variable=prefix={prefix}", "--cflags", "--libs",
                      "basalt-runtime").split()
    for dialect in GREETINGS:
        program = write_greeting(scratch, dialect)
        assert_greets(output_of("basalt", "run", *program))
        output_of("basalt", "build", *program, "-o", "built")
        assert_greets(output_of("./built"))
        output_of("basalt", "emit", *program, "-o", "emitted.c")
        output_of("cc", "emitted.c", "-o", "emitted", *flags)
        assert_greets(output_of("./emitted"))
    assert_greets(output_of("dib", "dartmouth.bas"))


def check_example(name: str, program: str, prefix: Path, scratch: Scratch) -> None:
    example = Scratch(shutil.copytree(ROOT / "samples" / name, scratch.folder / name))
    make(example, f"BASALT={prefix}/bin/basalt", PKG_CONFIG_PATH=f"{prefix}/lib/pkgconfig",
         CFLAGS="-Wall -Wextra -Werror").expect()
    example.run(f"./{program}").expect(output=(example.folder / "expected.txt").read_text())


def test_installations_work_without_the_checkout(scratch: Scratch) -> None:
    if SANITIZER_FLAGS:
        raise Skip("it makes a build of its own, without the sanitizers")
    need("git")
    clone_from_tarball(scratch)
    check_build_without_libtcc(scratch)
    prefixes = [scratch.folder / "prefix"]
    make(scratch, "-C", "checkout", "install", f"PREFIX={prefixes[0]}").expect()
    check_staging_and_uninstall(scratch)
    if shutil.which("dpkg-shlibdeps"):
        prefixes.append(unpack_package(scratch))
    shutil.rmtree(scratch.folder / "checkout")
    for prefix in prefixes:
        check_installation(prefix, scratch)
    check_example("embedding", "host", prefixes[0], scratch)
    check_example("c-project", "report", prefixes[0], scratch)


def test_plain_make_names_a_missing_package(scratch: Scratch) -> None:
    scratch.write("broken/mpfr.h", "#error as if it were not installed\n")
    settings = ["-C", str(ROOT), f"BUILD={scratch.folder}/build"]
    make(scratch, *settings, f"CPPFLAGS=-I{scratch.folder}/broken").expect(
        status=2, errors="missing: libmpfr-dev\nRun 'make setup'")
    make(scratch, *settings, "CC=absent-cc").expect(status=2, errors="missing: gcc")
    assert not (scratch.folder / "build").exists()
