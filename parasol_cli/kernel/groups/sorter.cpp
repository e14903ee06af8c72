#include "groups/sorter.hpp"

#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <utility>

#include "groups/packing.hpp"

namespace parasol {
namespace {

constexpr std::size_t smallest_read = 4096;

// Calls pread or pwrite until all the bytes are through.
template <typename Transfer>
void transfer_all(Transfer transfer, int file, char* bytes, std::size_t size, std::size_t offset) {
    for (std::size_t done = 0; done < size;) {
        const ssize_t more = transfer(file, bytes + done, size - done, offset + done);
        if (more < 0 && errno == EINTR) continue;
        if (more <= 0) throw DiskError(std::strerror(more ? errno : EIO));
        done += more;
    }
}

// A file that has no name, so that even kill -9 leaves nothing behind.
int unnamed_file(const std::string& folder) {
    std::string path = folder + "/parasol-XXXXXX";
    const int file = mkstemp(path.data());
    if (file < 0) throw DiskError(std::strerror(errno));
    unlink(path.c_str());
    return file;
}

}  // namespace

Sorter::~Sorter() {
    if (file_ >= 0) close(file_);
}

void Sorter::add(std::uint64_t rank, std::string_view record) {
    entries_.emplace_back(rank, waiting_.size());
    pack_text(waiting_, record);
    if (waiting_.size() + entries_.size() * sizeof(Entry) >= memory_) write_run();
}

std::string Sorter::sorted_run() {
    std::ranges::sort(entries_);
    std::string run;
    run.reserve(waiting_.size() + entries_.size() * longest_packed_number);
    for (const auto& [rank, start] : entries_) {
        std::string_view packed = std::string_view(waiting_).substr(start);
        pack_number(run, rank);
        pack_text(run, take_text(packed));
    }
    waiting_.clear();
    entries_.clear();
    return run;
}

void Sorter::write_run() {
    if (file_ < 0) file_ = unnamed_file(folder_);
    std::string run = sorted_run();
    const std::size_t start = runs_.empty() ? 0 : runs_.back().end;
    transfer_all(pwrite, file_, run.data(), run.size(), start);
    runs_.push_back({start, start + run.size()});
}

void Sorter::start_merging() {
    if (!entries_.empty()) runs_.push_back({.buffer = sorted_run()});
    std::string().swap(waiting_);
    entries_.shrink_to_fit();
    for (std::size_t run = 0; run < runs_.size(); ++run)
        heads_.emplace(read_number(runs_[run]), run);
}

std::optional<Sorter::Ranked> Sorter::next() {
    if (heads_.empty()) return std::nullopt;
    const auto [rank, number] = heads_.top();
    heads_.pop();
    Run& run = runs_[number];
    const std::size_t size = read_number(run);
    // With the next rank in the buffer too, reading that does not move this record.
    const std::string_view ahead = buffered(run, size + longest_packed_number);
    run.used += size;
    if (ahead.size() > size) heads_.emplace(read_number(run), number);
    return Ranked{rank, ahead.substr(0, size)};
}

// The run's next bytes: at least so many, or all that it has left.
std::string_view Sorter::buffered(Run& run, std::size_t least) {
    if (run.buffer.size() - run.used < least && run.start < run.end) {
        const std::size_t share = std::max({least, smallest_read, memory_ / 2 / runs_.size()});
        const std::size_t size = std::min(share, run.end - run.start);
        run.buffer.erase(0, std::exchange(run.used, 0));
        run.buffer.resize(run.buffer.size() + size);
        transfer_all(pread, file_, run.buffer.data() + run.buffer.size() - size, size, run.start);
        run.start += size;
    }
    return std::string_view(run.buffer).substr(run.used);
}

std::uint64_t Sorter::read_number(Run& run) {
    std::string_view packed = buffered(run, longest_packed_number);
    const std::uint64_t number = take_number(packed);
    run.used = run.buffer.size() - packed.size();
    return number;
}

}  // namespace parasol
