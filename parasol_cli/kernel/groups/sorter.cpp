#include "groups/sorter.hpp"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <numeric>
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

// A radix sort, since std::sort would take a quarter of a run on shuffled rows.
void Sorter::sort_entries() {
    constexpr std::size_t digit_bits = 11, digits = 1 << digit_bits;
    const std::uint64_t highest = std::ranges::max(entries_).first;
    spare_entries_.resize(entries_.size());
    for (std::size_t shift = 0; shift < 64 && highest >> shift; shift += digit_bits) {
        const auto digit_of = [&](const Entry& entry) { return (entry.first >> shift) % digits; };
        std::array<std::size_t, digits> places{};
        for (const Entry& entry : entries_) ++places[digit_of(entry)];
        std::exclusive_scan(places.begin(), places.end(), places.begin(), std::size_t{0});
        for (const Entry& entry : entries_) spare_entries_[places[digit_of(entry)]++] = entry;
        entries_.swap(spare_entries_);
    }
}

void Sorter::make_run() {
    constexpr std::size_t look_ahead = 16;
    sort_entries();
    sorted_.clear();
    for (std::size_t place = 0; place < entries_.size(); ++place) {
        if (place + look_ahead < entries_.size())
            __builtin_prefetch(waiting_.data() + entries_[place + look_ahead].second);
        std::string_view packed = std::string_view(waiting_).substr(entries_[place].second);
        pack_number(sorted_, entries_[place].first);
        pack_text(sorted_, take_text(packed));
    }
    waiting_.clear();
    entries_.clear();
}

void Sorter::write_run() {
    if (file_ < 0) file_ = unnamed_file(folder_);
    make_run();
    const std::size_t start = runs_.empty() ? 0 : runs_.back().end;
    transfer_all(pwrite, file_, sorted_.data(), sorted_.size(), start);
    runs_.push_back({start, start + sorted_.size()});
}

void Sorter::start_merging() {
    if (!entries_.empty()) {
        make_run();
        runs_.push_back({.buffer = std::exchange(sorted_, {})});
    }
    // Assigning an empty one would keep the memory.
    std::string().swap(waiting_);
    std::vector<Entry>().swap(entries_);
    std::vector<Entry>().swap(spare_entries_);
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
