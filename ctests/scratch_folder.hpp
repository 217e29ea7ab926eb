// A folder for the files of a test, which goes with this object.

#ifndef SCRATCH_FOLDER_HPP
#define SCRATCH_FOLDER_HPP

#include <filesystem>

#include "scratch.h"

struct scratch_folder {
    const std::filesystem::path path = scratch_path_new().text;

    scratch_folder() { std::filesystem::create_directory(path); }
    scratch_folder(const scratch_folder &) = delete;
    ~scratch_folder() { std::filesystem::remove_all(path); }
};

#endif
