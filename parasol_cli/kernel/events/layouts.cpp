#include "events/layouts.hpp"

#include "events/layout_pattern.hpp"
#include "events/stamps.hpp"

namespace parasol::events {
namespace {

enum class Role {
    wrapper,  // The program's own line follows.
    partial,  // The same, and the next line has the rest of it.
    echo,     // The same, in square brackets.
    header,   // The message follows.
    caption,  // The next line has the message.
    wording,  // It is part of the message, and only tells the level.
    repeat,
};

struct Layout {
    Role role;
    LayoutPattern pattern;
    // Its message is "hello", unless the role says otherwise.
    Text example;
    After after = After::anything;
    Level level = Level::none;
    Text exception = {};
};

using enum Role;
using enum After;
using Level::error, Level::fatal, Level::warning;

// layout_pattern.hpp explains the patterns. The first that fits is taken.
// clang-format off
const Layout layouts[] = {
    // Kubernetes, Docker Compose, Docker's builds, PM2 and CloudWatch
    {wrapper, "stdout F", "2026-03-02T09:00:00Z stdout F hello", stamp},
    {wrapper, "stderr F", "2026-03-02T09:00:00Z stderr F hello", stamp},
    {partial, "stdout P", "2026-03-02T09:00:00Z stdout P hello", stamp},
    {partial, "stderr P", "2026-03-02T09:00:00Z stderr P hello", stamp},
    {wrapper, "[pod/{stream}]", "[pod/web-5d9c/app] hello"},
    {wrapper, "{program} |", "web-1  | hello", no_stamp},
    {wrapper, "#{n} {n}.{n}", "#12 0.345 hello"},
    {wrapper, "{n}|{program} |", "0|shop  | hello", no_stamp},
    {wrapper, "{word}/{word}/{stream}", "2026-03-02T09:00:00+00:00 ecs/web/3f2a1bc9 hello", syslog_stamp},
    // Rust's compiler, whose header would pass for a program and its process
    {header, "{level}[{word}]:", "error[E0308]: hello"},
    // Syslog and the journal
    {wrapper, "<{priority}>1 {word} {word} {program} {word} {word} -", "<14>1 2026-03-02T09:00:00Z box app 7 - - hello"},
    {wrapper, "<{priority}>1 {word} {word} {program} {word} {word} [{any}]", "<14>1 2026-03-02T09:00:00Z box app 7 - [a b=\"c\"] hello"},
    {wrapper, "<{priority}>", "<14>Mar  2 09:00:00 box app: hello"},
    {wrapper, "{program}[{word}]:", "2026-03-02T09:00:00+00:00 app[web.1]: hello", stamp},
    {wrapper, "{word}.{severity} {program}[{n}]:", "Mon Mar  2 09:00:00 2026 daemon.err dhcpd[7]: hello", stamp},
    {wrapper, "{word} {word}.{severity} {program}:", "Mar  2 09:00:00 box user.warn kernel: hello", syslog_stamp},
    {wrapper, "{word} {program}[{n}]:", "2026-03-02 09:00:00 box sshd[7]: hello", stamp},
    {wrapper, "{word} {program}:", "Mar  2 09:00:00 box kernel: hello", syslog_stamp},
    {wrapper, "@cee:", "Mar  2 09:00:00 box app: @cee: {\"msg\": \"hello\"}"},
    {echo, "message repeated {times} times: [", "Mar  2 09:00:00 box app: message repeated 4 times: [ hello]"},
    {repeat, "last message repeated {times} time", "Mar  2 09:00:00 box app: last message repeated 4 times"},
    {repeat, "{word} last message repeated {times} time", "Mar  2 09:00:00 box last message repeated 4 times", stamp},
    {repeat, "--- last message repeated {times} time", "Mar  2 09:00:00 --- last message repeated 1 time ---"},
    // klog and its kin, logcat, Ruby, Python, Tornado, Redis, nginx, .NET and java.util.logging
    {header, "{letter}{n} {n}:{word} {n} {file}:{line}]", "E0302 09:00:00.120       7 sync.go:88] hello"},
    {header, "{letter}{n} {n}:{word} {n} {file}:{line} ", "W260302 09:00:00.120 7 kv/store.go:88 hello"},
    {header, "{letter}{n} {n}:{word} {file}:{line} ", "W0302 09:00:00.120 store.go:88 hello"},
    {header, "{stamp}: {letter} {file}:{line}]", "2026-03-02 09:00:00.120: E core/gpu.cc:88] hello"},
    {header, "{letter}/{source}({any}):", "W/Cart( 1702): hello"},
    {header, "{letter}, [{any}] {level} -- :", "I, [2026-03-02T09:00:00.120 #7]  INFO -- : hello"},
    {header, "{letter}, [{any}] {level} -- {source}:", "W, [2026-03-02T09:00:00.120 #7]  WARN -- app: hello"},
    {header, "{level}:{source}:", "WARNING:shop.cart:hello"},
    {header, "[{letter} {n}{any}]", "[W 2026-03-02 09:00:00.120 ServerApp] hello"},
    {header, "{n}:{word} {n} {word} {n} {word} {letter} ", "7:M 02 Mar 2026 09:00:00.120 * hello"},
    {header, "[{level}] {n}#{n}: *{n} ", "2026/03/02 09:00:00 [error] 7#7: *15 hello", stamp},
    {caption, "{level}: {source}[{n}]$", "fail: Shop.Cart[0]\n      hello"},
    // Compilers. The file is what they speak of, and no source of the message.
    {header, "{word}:{n}:{n}: {level}:", "src/cart.c:12:5: error: hello"},
    {header, "{word}:{n}:{n}: fatal {level}:", "src/cart.c:1:10: fatal error: hello"},
    {header, "{word}:{n}: {level}:", "src/Cart.java:12: error: hello"},
    {header, "{word}:{n}:{n} - {level} ", "src/cart.ts:12:5 - error hello"},
    {header, "{word}({n},{n}): {level} ", "Cart.cs(12,5): warning hello"},
    {header, "{source}: {level}:", "collect2: error: hello"},
    // CI and package tools
    {wrapper, "{any}\t{any}\t{stamp}", "build\tRun tests\t2026-03-02T09:00:00.1234567Z hello", no_stamp},
    {header, "##[{level}]", "2026-03-02T09:00:00.1234567Z ##[error]hello"},
    {header, "npm ERR!", "npm ERR! hello", anything, error},
    {header, "npm {level} ", "npm warn hello"},
    {header, "E: ", "E: hello", anything, error},
    {header, "W: ", "W: hello", anything, warning},
    {wording, "make: ***", "make: *** [Makefile:2: all] Error 1", anything, error},
    {wording, "make[{n}]: ***", "make[1]: *** [Makefile:2: all] Error 1", anything, error},
    {wording, "{word}: *** [", "gmake[1]: *** [Makefile:2: all] Error 1", anything, error},
    {wording, "CMake {level} ", "CMake Error at CMakeLists.txt:3 (project):"},
    {wording, "--- FAIL:", "--- FAIL: TestCart (0.01s)", anything, error},
    {wording, "FAILED ", "FAILED tests/test_cart.py::test_add", anything, error},
    {wording, "FAILED:", "FAILED: cart.o", anything, error},
    // Programs that crash
    {wording, "Exception in thread ", "Exception in thread \"main\" java.io.IOException: full", anything, error},
    {wording, "Unhandled exception", "Unhandled exception. System.IO.IOException: full", anything, error},
    {wording, "panic: ", "panic: runtime error: integer divide by zero", anything, fatal, "panic"},
    {wording, "fatal error: ", "fatal error: concurrent map writes", anything, fatal},
    {caption, "thread '{any}panicked at {file}:{line}:{n}:$", "thread 'main' panicked at src/main.rs:2:5:\nhello", anything, error, "panic"},
    {header, "thread '{any}panicked at ", "thread 'main' panicked at hello", anything, error, "panic"},
    {header, "{file}:{line}:in {any}': ", "cart.rb:3:in 'add': hello", anything, error},
    {wording, "PHP {level}:", "PHP Warning:  Undefined variable $cart"},
    {wording, "PHP {word} error:", "PHP Fatal error:  Uncaught Exception: full", anything, error},
    {wording, "Segmentation fault", "Segmentation fault (core dumped)", anything, fatal},
    {wording, "Aborted (core dumped)", "Aborted (core dumped)", anything, fatal},
    {wording, "Killed$", "Killed", anything, fatal},
    // Python's warnings, and Go's log package
    {wording, "{word}:{n}: {any}Warning: ", "cart.py:3: DeprecationWarning: old", no_stamp, warning},
    {wrapper, "{file}:{line}:", "2026/03/02 09:00:00 cart.go:12: hello", stamp},
};
// clang-format on

// For each byte, the layouts that can start with it.
const auto layouts_by_start = [] {
    std::array<std::vector<const Layout*>, 256> table;
    for (std::size_t byte = 0; byte < table.size(); ++byte) {
        for (const Layout& layout : layouts) {
            if (layout.pattern.may_start_with(static_cast<char>(byte)))
                table[byte].push_back(&layout);
        }
    }
    return table;
}();

bool allows(After wanted, After found) {
    return wanted == anything || wanted == found || (wanted == stamp && found == syslog_stamp);
}

Peeled apply(const Layout& layout, std::size_t size, Text& text, LogLine& line) {
    const Role role = layout.role;
    if (layout.level != Level::none) line.level = layout.level;
    line.exception = layout.exception;
    if (role == partial) line.next = Next::rest_of_line;
    if (role == caption) line.next = Next::message;
    if (role == repeat) line.kind = Kind::repeat;
    if (role == wording || role == repeat) return Peeled::header;
    line.stamps += has_clock(text.substr(0, size));
    text.remove_prefix(size);
    if (role == echo && text.ends_with(']')) text.remove_suffix(1);
    if (role > echo) return Peeled::header;
    if (!text.empty() && is_blank(text[0])) text.remove_prefix(1);
    line.stamps = 0;
    return Peeled::wrapper;
}

}  // namespace

Peeled peel_layout(Text& text, After after, LogLine& line) {
    const auto& candidates = layouts_by_start[static_cast<unsigned char>(text[0])];
    const Openings openings = candidates.empty() ? Openings() : Openings::of(text);
    for (const Layout* layout : candidates) {
        if (!layout->pattern.may_fit(openings) || !allows(layout->after, after)) continue;
        if (const auto size = layout->pattern.match(text, line))
            return apply(*layout, *size, text, line);
    }
    return Peeled::nothing;
}

std::vector<Text> layout_examples() {
    std::vector<Text> examples;
    for (const Layout& layout : layouts) examples.push_back(layout.example);
    return examples;
}

}  // namespace parasol::events
