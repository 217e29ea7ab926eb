package main

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// findFiles lists the Go files under paths, each once however many names it has. Like the go
// command's ./..., it leaves out vendor, testdata and names that start with . or _. It also leaves
// out tests. What is named in paths is never left out.
func findFiles(paths []string, warn func(error)) ([]string, error) {
	var files, links []string
	for _, path := range paths {
		root, err := filepath.EvalSymlinks(path)
		if err != nil {
			return nil, err
		}
		err = filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
			switch {
			case err != nil:
				return err
			case path != root && isLeftOut(entry.Name()):
				if entry.IsDir() {
					return filepath.SkipDir
				}
			case entry.IsDir() || !strings.HasSuffix(path, ".go"):
			case entry.Type()&fs.ModeSymlink != 0:
				links = append(links, path)
			default:
				files = append(files, path)
			}
			return nil
		})
		if err != nil {
			return nil, err
		}
	}
	// Links come last, so that a file goes by its own name.
	return distinctFiles(append(files, links...), warn), nil
}

func isLeftOut(name string) bool {
	return name == "vendor" || name == "testdata" || name[0] == '.' || name[0] == '_' || strings.HasSuffix(name, "_test.go")
}

func distinctFiles(paths []string, warn func(error)) (distinct []string) {
	type stamp struct{ size, modified int64 }
	seen := map[stamp][]fs.FileInfo{}
next:
	for _, path := range paths {
		info, err := os.Stat(path)
		if err != nil {
			warn(err)
		}
		if err != nil || !info.Mode().IsRegular() {
			continue
		}
		key := stamp{info.Size(), info.ModTime().UnixNano()}
		for _, earlier := range seen[key] {
			if os.SameFile(earlier, info) {
				continue next
			}
		}
		seen[key] = append(seen[key], info)
		distinct = append(distinct, path)
	}
	return distinct
}
