# Builds the library and the three programs with gfortran alone: `make -C fortran`.
# The results are in $(BUILD): libpymcidas.a, its .mod files, llgrid, longra and zenith.

BUILD ?= build
FFLAGS ?= -O2 -Wall -Wextra
ifeq ($(origin FC),default)
FC = gfortran
endif

# These come last, so that no flag of the user's can change a bit.
EXACT = -std=f95 -fno-fast-math -ffp-contract=off -fprotect-parens -frecursive -ffpe-summary=none
COMPILE = $(FC) $(FFLAGS) $(EXACT)

# Each list is in the order of its modules' dependence.
KERNELS := $(shell cat sources.txt)
SUPPORT := $(addprefix programs/,cdc_format.f90 text_input.f90 list_items.f90 list_input.f90)
PROGRAMS := $(addprefix $(BUILD)/,llgrid longra zenith)

.PHONY: all clean
all: $(PROGRAMS)

$(BUILD)/libpymcidas.a: $(KERNELS) sources.txt
$(BUILD)/libprograms.a: $(SUPPORT) $(BUILD)/libpymcidas.a
$(BUILD)/libpymcidas.a $(BUILD)/libprograms.a:
	mkdir -p $(BUILD)
	set -e; for source in $(filter %.f90,$^); do \
	  $(COMPILE) -J$(BUILD) -c $$source -o $(BUILD)/$$(basename $$source .f90).o; done
	rm -f $@
	$(AR) rcs $@ $(patsubst %.f90,$(BUILD)/%.o,$(notdir $(filter %.f90,$^)))

$(PROGRAMS): $(BUILD)/%: programs/%.f90 $(BUILD)/libprograms.a $(BUILD)/libpymcidas.a
	$(COMPILE) -I$(BUILD) $^ -o $@

clean:
	rm -rf $(BUILD)
