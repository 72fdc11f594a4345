# Builds the library and the three programs with gfortran or flang alone: `make -C fortran`.
# The results are in $(BUILD): libpymcidas.a, its .mod files, llgrid, longra and zenith.

BUILD ?= build
ifeq ($(origin FC),default)
FC = gfortran
endif

# These come last, so that no flag of the user's can change a bit.
EXACT = -fno-fast-math -ffp-contract=off
ifneq ($(findstring flang,$(shell $(FC) --version)),)
FFLAGS ?= -O2
else
FFLAGS ?= -O2 -Wall -Wextra
EXACT += -std=f95 -fprotect-parens -frecursive -ffpe-summary=none
endif
COMPILE = $(FC) $(FFLAGS) $(EXACT)

SUPPORT := $(shell grep -l '^module' programs/*.f90)
KERNELS := $(shell grep -l '^module' */*.f90 | grep -v '^programs/')
MAINS := $(shell grep -l '^program' programs/*.f90)
PROGRAMS := $(patsubst programs/%.f90,$(BUILD)/%,$(MAINS))
objects = $(patsubst %.f90,$(BUILD)/%.o,$(notdir $1))

.PHONY: all clean
all: $(PROGRAMS)

# A module is in the file of its name, but for the layouts.
used = $(patsubst %_layout,layouts,$(shell sed -n 's/^ *use \([a-z_0-9]*\).*/\1/p' $1))
define rule
$(call objects,$1): $1 $(call objects,$(addsuffix .f90,$(call used,$1)))
	@mkdir -p $(BUILD)
	$(COMPILE) -J$(BUILD) -c $$< -o $$@
endef
$(foreach source,$(KERNELS) $(SUPPORT),$(eval $(call rule,$(source))))

$(BUILD)/libpymcidas.a: $(call objects,$(KERNELS))
	rm -f $@
	$(AR) rcs $@ $^

$(PROGRAMS): $(BUILD)/%: programs/%.f90 $(call objects,$(SUPPORT)) $(BUILD)/libpymcidas.a
	$(COMPILE) -I$(BUILD) $^ -o $@

clean:
	rm -rf $(BUILD)
