// Assertions for the tests of setpm.hpp.

#ifndef CPP_CHECK_HPP
#define CPP_CHECK_HPP

#include <cstdlib>
#include <iostream>
#include <optional>
#include <setpm.hpp>
#include <type_traits>

#define CHECK(...) check((__VA_ARGS__), #__VA_ARGS__, __LINE__)
#define THROWS(Exception, ...) CHECK(thrown<Exception>([&] { (void)(__VA_ARGS__); }).has_value())
#define FAILS_WITH(code, ...) CHECK(thrown<setpm::error>([&] { (void)(__VA_ARGS__); }).value().status() == code)

inline void check(bool holds, const char *condition, int line) {
    if (holds) return;
    std::cerr << "line " << line << ": " << condition << '\n';
    std::exit(1);
}

template <class Exception, class Action>
std::optional<Exception> thrown(Action action) {
    try {
        action();
    } catch (const Exception &exception) {
        return exception;
    }
    return std::nullopt;
}

template <class T>
constexpr bool is_move_only = std::is_nothrow_move_constructible_v<T> && std::is_nothrow_move_assignable_v<T> &&
                              !std::is_copy_constructible_v<T> && !std::is_copy_assignable_v<T>;

#endif
